/**
 * What differs between two GMACS models, and the models in between. The specifications are compared
 * by reflection, part by part, so a field that no rule here names is still reported and applied.
 */
package org.chela.gmacs.differences;
