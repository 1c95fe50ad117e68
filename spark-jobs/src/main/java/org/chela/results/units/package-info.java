/** The unit in which a model's weights are taken to be. */
package org.chela.results.units;
