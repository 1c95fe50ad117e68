/** The pages, made from result folders alone. The packages within hold their sections. */
package org.chela.report.sections;
