/** The self-test: refits to simulated data. */
package org.chela.steps.selftest;
