/** Carries out a request: plans its steps, locks their folder, and runs them in order. */
package org.chela.run;
