/** The sections that rest on many refits: the tests of Mohn's rho, and the closed loop. */
package org.chela.report.sections.simulation;
