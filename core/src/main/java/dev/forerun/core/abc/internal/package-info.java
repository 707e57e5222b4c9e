/** An inference's settings, checked: what lies behind the API's {@code InferenceStudy}. */
package dev.forerun.core.abc.internal;
