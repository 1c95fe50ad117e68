/** Which data future years bring, and how they join a model's own. */
package org.chela.gmacs.monitoring;
