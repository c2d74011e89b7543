/** Jest's `expect`, in a bundle of its own: a test that only asserts on locators does not load it. */
export { expect } from 'expect';
