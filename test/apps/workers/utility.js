const name = process.argv.at(-1);
console.log(`${name} says é`);
console.error(`${name} complains`);
setInterval(() => {}, 1000);
