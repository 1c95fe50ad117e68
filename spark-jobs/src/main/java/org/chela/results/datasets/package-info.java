/** The Parquet datasets of a result folder, and their rows. */
package org.chela.results.datasets;
