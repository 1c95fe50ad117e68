/** An index of abundance from survey hauls, by a spatiotemporal generalised linear mixed model. */
package org.chela.surveyindex;
