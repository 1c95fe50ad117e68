/** Draws figures as SVG. It knows nothing of crab. */
package org.chela.report.chart;
