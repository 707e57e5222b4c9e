/** What a kind of study implements, and what it is given while it runs. */
package dev.forerun.studies.internal.kind;
