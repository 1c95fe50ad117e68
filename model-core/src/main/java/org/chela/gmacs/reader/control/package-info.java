/** Reads the control file. */
package org.chela.gmacs.reader.control;
