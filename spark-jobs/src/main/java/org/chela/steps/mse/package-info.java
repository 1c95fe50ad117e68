/** Management strategy evaluation: harvest strategies in a closed loop with the assessment. */
package org.chela.steps.mse;
