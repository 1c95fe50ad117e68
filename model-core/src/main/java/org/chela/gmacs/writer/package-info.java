/**
 * Writes a model in a newer layout. The layouts are known to the reader alone: it reads the old
 * files and names each value, then asks for the fields of the new layout in their order.
 */
package org.chela.gmacs.writer;
