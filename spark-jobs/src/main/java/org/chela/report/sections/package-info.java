/** One section of the page each, made from a result folder alone. */
package org.chela.report.sections;
