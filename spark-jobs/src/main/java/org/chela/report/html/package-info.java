/** The markup of a page and its tables. It knows nothing of crab. */
package org.chela.report.html;
