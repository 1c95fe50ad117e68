/** A result folder as every section reads it: estimates, intervals and the unit of weight. */
package org.chela.report.sections.assessment;
