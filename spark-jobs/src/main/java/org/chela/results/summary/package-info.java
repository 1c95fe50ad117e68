/** summary.json as records, whose components are its keys. docs/results.md explains each. */
package org.chela.results.summary;
