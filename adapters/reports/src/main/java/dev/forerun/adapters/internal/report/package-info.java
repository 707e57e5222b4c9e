/** Reports and charts as data, the page that draws them, and the live view. */
package dev.forerun.adapters.internal.report;
