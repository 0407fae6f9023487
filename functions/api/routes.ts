export { ENDPOINTS, type Endpoint } from '@strikebook/api';
