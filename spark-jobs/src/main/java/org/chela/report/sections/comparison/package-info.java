/** Several models' fits and schedules, drawn over one another. */
package org.chela.report.sections.comparison;
