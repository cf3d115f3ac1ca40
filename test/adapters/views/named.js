export const page = () => 'named';
