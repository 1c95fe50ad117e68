/** Francis reweighting. */
package org.chela.steps.reweight;
