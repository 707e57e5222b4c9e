/** What a study asks of workers: tasks, the runner that does them, and the pool that takes them. */
package dev.forerun.core.internal.work;
