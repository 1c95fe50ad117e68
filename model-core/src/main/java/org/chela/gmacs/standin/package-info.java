/** A program that stands in for GMACS's executable, with its flags and its output files. */
package org.chela.gmacs.standin;
