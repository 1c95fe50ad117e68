/** What a reader must be told of some results. The closing table and the page both print it. */
package org.chela.results.review;
