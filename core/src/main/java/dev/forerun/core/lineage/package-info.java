/**
 * The API of lineage studies (Pienaar 2018): events go in, and the chances of a rare mutation come
 * out.
 */
package dev.forerun.core.lineage;
