/** What refits and draws say of the estimates. */
package org.chela.report.sections.diagnostics;
