/** The fit, the jitter, and the choice among the optima that they find. */
package org.chela.steps.fit;
