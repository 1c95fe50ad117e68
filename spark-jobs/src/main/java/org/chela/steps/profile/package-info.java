/** The likelihood profile. */
package org.chela.steps.profile;
