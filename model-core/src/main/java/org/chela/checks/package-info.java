/** What the input checks of all models share: places in files, warnings and tests of a series. */
package org.chela.checks;
