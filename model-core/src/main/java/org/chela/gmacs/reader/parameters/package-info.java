/** Reads the control file's rows of parameters, with their blocks, links and deviations. */
package org.chela.gmacs.reader.parameters;
