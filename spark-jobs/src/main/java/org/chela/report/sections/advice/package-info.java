/** The verdict, the stock and the catch limits. */
package org.chela.report.sections.advice;
