/**
 * The functional forms of selectivity, growth and molting, each a record of its named parameters.
 * In their equations x is a size, and logistic(u) = 1/(1 + exp(-u)).
 */
package org.chela.gmacs.forms;
