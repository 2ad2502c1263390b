import { familiarTest as test } from "../steps/familiar";

export const familiarTest = test;
