/** Looks for the slips in an assessment's files that GMACS passes in silence. */
package org.chela.gmacs.checks;
