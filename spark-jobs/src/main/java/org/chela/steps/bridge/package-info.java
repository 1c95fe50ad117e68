/** The bridge from earlier models to this one. */
package org.chela.steps.bridge;
