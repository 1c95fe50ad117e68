/** Splits an input file into tokens, and reads them with errors that name the line. */
package org.chela.gmacs.reader.text;
