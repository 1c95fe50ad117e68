/** Files that appear whole or not at all, on any file system: Parquet, JSON and the ledger. */
package org.chela.store;
