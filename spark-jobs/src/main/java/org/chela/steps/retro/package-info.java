/** The retrospective analysis. */
package org.chela.steps.retro;
