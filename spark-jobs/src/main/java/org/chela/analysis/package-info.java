/** What the user asks for: files, models, variants and settings. It knows no step. */
package org.chela.analysis;
