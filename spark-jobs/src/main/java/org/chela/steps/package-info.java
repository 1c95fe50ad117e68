/** What a step of an analysis is, and what it is given to work with. Each family has a package. */
package org.chela.steps;
