/** The data and settings of the Norton Sound length-based model, and the tables that hold them. */
package org.chela.nortonsound.spec;
