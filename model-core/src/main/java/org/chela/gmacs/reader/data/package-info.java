/** Reads the data file. */
package org.chela.gmacs.reader.data;
