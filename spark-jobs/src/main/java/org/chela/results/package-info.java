/** A result folder: its summary, its datasets and the files of its report. */
package org.chela.results;
