/** What differs between GMACS's versions, in their layout and in their arithmetic. */
package org.chela.gmacs.reader.dialect;
