/** How the model fits each kind of data. */
package org.chela.report.sections.fits;
