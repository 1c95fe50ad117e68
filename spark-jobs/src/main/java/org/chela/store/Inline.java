package org.chela.store;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Writes a component's own keys among those of the record that holds it, in {@link StandardJson}.
 * The component is a map whose keys are an enum's constants, or an optional record, which is taken
 * to be present if its first key is.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Inline {}
