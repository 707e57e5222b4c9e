/**
 * The API of multi-fidelity simulation (Choi, Seo and Kim 2017), and the DEVS kernel that runs it.
 * They share a package so that the kernel's hooks in a user's components stay out of the API.
 */
package dev.forerun.core.fidelity;
