/** The script of the playground's page. */
document.getElementById('loading')?.remove();
