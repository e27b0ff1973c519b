import { packageVsix } from './editor/vsix';

console.log(`Packaged ${packageVsix('rankwise.vsix')}`);
