/**
 * Runs work units, in this process or on Spark, and knows no step. A unit is a pure function of the
 * inputs, the settings, the seed and its own fields, so a retry, a resumed run and any cluster
 * agree to the bit.
 */
package org.chela.execution;
