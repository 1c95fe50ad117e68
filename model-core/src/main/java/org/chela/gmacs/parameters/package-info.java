/** The parameters that a specification implies, in the order of gmacs.par. */
package org.chela.gmacs.parameters;
