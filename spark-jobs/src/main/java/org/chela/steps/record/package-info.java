/**
 * The management record and earlier assessments' biomass, which the report sets beside the model.
 */
package org.chela.steps.record;
