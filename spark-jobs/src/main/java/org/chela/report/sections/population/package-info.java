/** The model's population by size, and its rates. */
package org.chela.report.sections.population;
